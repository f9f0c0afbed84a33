/** More keys than a configuration names. Keeping the thousands that a glob matches only costs time. */
const MOST_ANSWERS = 512;

/** A pure function that keeps its first answers, for work that repeats with each host of a fleet. */
export function memoized<T>(compute: (text: string) => T): (text: string) => T {
  const answers = new Map<string, T>();
  return (text) => {
    let answer = answers.get(text);
    if (answer === undefined && !answers.has(text)) {
      answer = compute(text);
      if (answers.size < MOST_ANSWERS) answers.set(text, answer);
    }
    return answer as T;
  };
}
