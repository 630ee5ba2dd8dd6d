export function median(numbers) {
  return [...numbers].sort((a, b) => a - b)[Math.floor(numbers.length / 2)];
}

/**
 * Runs the contenders in turn, so that drift in the machine hits all alike, and returns each one's median time in ms.
 * A contender returns a function that checks its result, which is not timed.
 */
export async function alternate(contenders, rounds, warmUps = 5) {
  const times = contenders.map(() => []);
  for (let round = -warmUps; round < rounds; round++) {
    for (const [i, contender] of contenders.entries()) {
      const start = performance.now();
      const check = await contender();
      if (round >= 0) times[i].push(performance.now() - start);
      check();
    }
  }
  return times.map(median);
}
