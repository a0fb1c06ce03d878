import { BinaryReader, BinaryWriter, WireType } from '@bufbuild/protobuf/wire';
import { fromUtf8 } from '@trustweave/core';
import { refusal } from './long-form.js';

type Field = readonly [number: number, value: number | string | Uint8Array];

export function writeMessage(...fields: readonly Field[]): Uint8Array {
  const writer = new BinaryWriter();
  for (const [number, value] of fields) {
    if (typeof value === 'number') writer.tag(number, WireType.Varint).uint32(value);
    else writer.tag(number, WireType.LengthDelimited).bytes(Buffer.from(value));
  }
  return writer.finish();
}

/** One level of a message. It refuses unknown and repeated single fields, which two readers could take differently. */
export class Message {
  readonly #fields: (readonly [number, number | Uint8Array])[] = [];

  constructor(bytes: Uint8Array, known: readonly number[]) {
    const reader = new BinaryReader(bytes);
    try {
      while (reader.pos < reader.len) {
        const [number, type] = reader.tag();
        if (!known.includes(number) || (type !== WireType.Varint && type !== WireType.LengthDelimited))
          throw refusal(`Its state has an unexpected field ${number}.`);
        this.#fields.push([number, type === WireType.Varint ? reader.uint32() : reader.bytes()]);
      }
    } catch (error) {
      const isMalformed = error instanceof Error && /premature EOF|illegal tag|invalid varint/.test(error.message);
      throw isMalformed ? refusal(`Its state is not a protobuf message: ${error.message}.`) : error;
    }
  }

  list(number: number): Uint8Array[] {
    return this.#values(number).map((value) => {
      if (typeof value === 'number') throw this.#wrong(number);
      return value;
    });
  }

  texts(number: number): string[] {
    return this.list(number).map((bytes) => fromUtf8(bytes, `Field ${number}`));
  }

  bytes(number: number): Uint8Array {
    const [value, ...more] = this.list(number);
    if (!value || more.length > 0) throw this.#wrong(number);
    return value;
  }

  text(number: number): string {
    return fromUtf8(this.bytes(number), `Field ${number}`);
  }

  integer(number: number): number {
    const [value, ...more] = this.#values(number);
    if (typeof value !== 'number' || more.length > 0) throw this.#wrong(number);
    return value;
  }

  #values(number: number): (number | Uint8Array)[] {
    return this.#fields.filter((field) => field[0] === number).map((field) => field[1]);
  }

  #wrong(number: number): Error {
    return refusal(`Field ${number} of its state is missing, repeated or of the wrong type.`);
  }
}
