import {
  copyJsonObject,
  type Environment,
  isJsonObject,
  type Json,
  type JsonObject,
  parseJson,
  quote,
  sha256Base64Url,
  singleFlight,
} from '@trustweave/core';
import { decodeTextFile, matchesIntegrity } from '@trustweave/core/internal';
import { LRUCache } from 'lru-cache';
import { isUri, malformed } from '../data-model.js';
import { addressOf, type RelatedResources } from '../related-resources.js';
import type { Copy } from '../resource-digests.js';
import { Budget, unusable } from './budget.js';
import type { CompiledSchema } from './compile.js';

const LIFETIME_MS = 5 * 60_000;
const MAX_BYTES = 512 * 1024;
const CACHE_BYTES = 8 * 1024 * 1024;
const ACCEPT = 'application/schema+json, application/json, */*;q=0.5';
const KEYWORDS = /^(\$schema|\$ref|\$defs|definitions|properties|required|(all|any|one)Of|not|if|\w+Properties)$/;

interface Compilation {
  readonly schema: CompiledSchema;
  /** The documents that it refers to, by URL. Each credential may pin them differently. */
  readonly referred: ReadonlyMap<string, Copy>;
}

const toDocument = (copy: Copy) => (copy instanceof Uint8Array ? decodeTextFile(copy, 'The schema') : copy);

/** The schemas of an instance: those that the user registered, and those fetched lately. */
export class SchemaStore {
  readonly #registered = new Map<string, JsonObject>();
  readonly #environment: Environment;
  readonly #once = singleFlight<Uint8Array>();
  readonly #fetched: LRUCache<string, Uint8Array>;
  readonly #compiled: LRUCache<string, Compilation>;

  constructor(registered: Readonly<Record<string, unknown>>, environment: Environment) {
    for (const [url, schema] of Object.entries(registered)) {
      if (!isUri(url)) throw malformed(`A schema is registered under an absolute URL, not ${quote(url)}`);
      this.#registered.set(addressOf(url), copyJsonObject(schema, `The schema ${quote(url)}`, environment.limits));
    }
    this.#environment = environment;
    const perf = { now: () => environment.clock().getTime() };
    const bounds = { max: 100, maxSize: CACHE_BYTES, ttl: LIFETIME_MS, ttlResolution: 0, perf };
    this.#fetched = new LRUCache<string, Uint8Array>(bounds);
    this.#compiled = new LRUCache<string, Compilation>(bounds);
  }

  /** A registered document has no bytes for `digestSri` to cover. */
  async document(
    url: string,
    digestSri: Json | undefined,
    budget: Budget,
    related: RelatedResources,
  ): Promise<JsonObject | string> {
    const copy = await this.#load(url, budget);
    if (copy instanceof Uint8Array && digestSri !== undefined && !matchesIntegrity(copy, String(digestSri)))
      throw unusable('It does not match "digestSRI".');
    related.check(url, copy, 'SCHEMA_UNAVAILABLE');
    return toDocument(copy);
  }

  /** The schema at `url`, for reading what it says. */
  async read(url: string): Promise<JsonObject> {
    return this.#toSchema(toDocument(await this.#load(url, new Budget())));
  }

  /** Lends `use` the compiled form of the document at `url`. */
  async use<T>(
    url: string,
    document: Json | undefined,
    budget: Budget,
    related: RelatedResources,
    use: (schema: CompiledSchema) => T,
  ): Promise<T> {
    const text = typeof document === 'string' ? document : JSON.stringify(document ?? null);
    const key = `${sha256Base64Url(text)} ${url}`;
    let compilation = this.#compiled.get(key);
    if (!compilation) {
      let size = text.length;
      const referred = new Map<string, Copy>();
      const load = async (reference: string) => {
        const copy = await this.#load(reference, budget);
        referred.set(reference, copy);
        size += copy instanceof Uint8Array ? copy.length : JSON.stringify(copy).length;
        return this.#toSchema(toDocument(copy));
      };
      const { compileSchema } = await import('./compile.js');
      const schema = await compileSchema(URL.parse(url)?.href ?? url, this.#toSchema(document), load, budget);
      compilation = { schema, referred };
      this.#compiled.set(key, compilation, { size });
    }
    const { schema, referred } = compilation;
    for (const [reference, copy] of referred) related.check(reference, copy, 'SCHEMA_UNAVAILABLE');
    try {
      return budget.run(() => use(schema));
    } catch (error) {
      // Code that was stopped half-way may have left its patterns in any state.
      this.#compiled.delete(key);
      throw error;
    }
  }

  async #load(url: string, budget: Budget): Promise<Copy> {
    budget.spendDocument();
    const address = addressOf(url);
    return (
      this.#registered.get(address) ?? this.#fetched.get(address) ?? this.#once(address, () => this.#fetch(address))
    );
  }

  async #fetch(url: string): Promise<Uint8Array> {
    const { http, limits } = this.#environment;
    const maxBytes = Math.min(MAX_BYTES, limits.maxBytes);
    const { body } = await http.send(url, { headers: { accept: ACCEPT }, maxBytes });
    this.#fetched.set(url, body, { size: body.length + url.length });
    return body;
  }

  /** Any object is a schema that allows everything, so an error page in JSON must not be taken for one. */
  #toSchema(document: Json | undefined): JsonObject {
    const value = typeof document === 'string' ? parseJson(document, 'The schema', this.#environment.limits) : document;
    // The drafts behind JsonSchemaValidator2018 wrap the schema in its metadata.
    const schema = isJsonObject(value) && isJsonObject(value.schema) && !value.properties ? value.schema : value;
    const isTyped = isJsonObject(schema) && /^(object|array|string|number|integer|boolean)$/.test(String(schema.type));
    if (isJsonObject(schema) && (isTyped || schema.enum || Object.keys(schema).some((name) => KEYWORDS.test(name))))
      return schema;
    throw unusable('It is not a JSON Schema.');
  }
}
