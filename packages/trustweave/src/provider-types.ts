// The types that let a builder check provider names and options at compile time.
import type { DiscoveredProviders } from '@trustweave/core';
import type { AnyProvider } from '@trustweave/core/internal';

type OfKind<Used, Kind> = Extract<Used | DiscoveredProviders[keyof DiscoveredProviders], AnyProvider & { kind: Kind }>;

export type NameOf<Used, Kind> = OfKind<Used, Kind>['name'];

type Declared<Used, Kind, Name> = Parameters<Extract<OfKind<Used, Kind>, { name: Name }>['create']>[0];

/** A provider with no options accepts none, where a bare `{}` would accept any. */
export type OptionsOf<Used, Kind, Name> = keyof Declared<Used, Kind, Name> extends never
  ? Record<string, never>
  : Declared<Used, Kind, Name>;

/** The options as an argument that can be left out when none is required. */
export type OptionsArgument<Used, Kind, Name> =
  Record<never, never> extends Declared<Used, Kind, Name>
    ? [options?: OptionsOf<Used, Kind, Name>]
    : [options: OptionsOf<Used, Kind, Name>];

/** `{ provider, …options }` for each provider of a kind. */
export type Selection<Used, Kind> = {
  [Name in NameOf<Used, Kind>]: { readonly provider: Name } & Declared<Used, Kind, Name>;
}[NameOf<Used, Kind>];
