/** What a function returns, or nothing if it throws. */
export function unlessThrown<Result>(make: () => Result): Result | undefined {
  try {
    return make();
  } catch {
    return undefined;
  }
}
