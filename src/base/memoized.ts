/** More keys than a configuration names. Keeping the thousands that a glob matches only costs time. */
const MOST_ANSWERS = 512;

/** A pure function that keeps its first answers, for work that repeats with each host of a fleet. */
export function memoized<T>(
  compute: (text: string) => T,
  most = MOST_ANSWERS,
): (text: string) => T {
  const answers = new Map<string, T>();
  return (text) => {
    let answer = answers.get(text);
    if (answer === undefined && !answers.has(text)) {
      answer = compute(text);
      if (answers.size < most) answers.set(text, answer);
    }
    return answer as T;
  };
}

/** Computes once for each object, and keeps the answer for as long as that object lives. */
export function oncePer<Owner extends object, T>(
  compute: (owner: Owner) => T,
): (owner: Owner) => T {
  const answers = new WeakMap<Owner, T>();
  return (owner) => {
    if (!answers.has(owner)) answers.set(owner, compute(owner));
    return answers.get(owner) as T;
  };
}
