// How a class that users can hold keeps its state. Every other class uses `private`.

/**
 * A public object's inner state, behind a function: call it to get the state.
 *
 * Vue and its like wrap an object in a `Proxy`, and then each object that is read through that one.
 * `#private` fields throw behind a `Proxy`, and wrapped state is slow and is no longer `===` itself.
 * What a function returns is never wrapped, so the code behind this one meets no `Proxy` at all.
 */
export type Hidden<State> = () => State;

export function hide<State>(state: State): Hidden<State> {
  return () => state;
}
