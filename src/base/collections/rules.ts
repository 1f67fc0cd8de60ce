/** What the first rule that has an answer says. A rule without one gives `undefined`. */
export function firstAnswer<Question, Answer>(
  rules: readonly ((question: Question) => Answer | undefined)[],
  question: Question,
): Answer | undefined {
  for (const rule of rules) {
    const answer = rule(question);
    if (answer !== undefined) return answer;
  }
  return undefined;
}
