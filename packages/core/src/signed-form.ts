// Views are known by identity and not by shape, or outside JSON could pose as one and have its other members ignored.
import type { Json } from './json.js';

const signedForms = new WeakMap<object, Json>();

/** Marks an object that the SDK made as a view of `signed`. */
export function asViewOf<View extends object>(signed: Json, view: View): View {
  signedForms.set(view, signed);
  return view;
}

/** What a view stands for. Any other value, a copy of a view included, stands for itself. */
export function signedFormOf(value: unknown): unknown {
  return signedForms.get(value as object) ?? value;
}
