// Items sorted into numbered buckets, in two flat arrays.

export class Buckets {
  /**
   * Within a bucket, the items keep their order.
   * @param {number} count The buckets.
   * @param {(add: (bucket: number, item: number) => void) => void} list Called twice, and must add the same each time.
   */
  constructor(count, list) {
    const starts = new Uint32Array(count + 1);
    list((bucket) => void starts[bucket + 1]++);
    for (let bucket = 0; bucket < count; bucket++) starts[bucket + 1] += starts[bucket];
    const items = new Uint32Array(starts[count]);
    const next = starts.slice();
    list((bucket, item) => void (items[next[bucket]++] = item));
    this.starts = starts;
    this.items = items;
  }

  /** @param {number} bucket */
  of(bucket) {
    return this.items.subarray(this.starts[bucket], this.starts[bucket + 1]);
  }
}

/**
 * The numbers below `count` that pass the test.
 * @param {number} count
 * @param {(number: number) => unknown} test
 */
export function numbersWhere(count, test) {
  const found = new Uint32Array(count);
  let length = 0;
  for (let number = 0; number < count; number++) if (test(number)) found[length++] = number;
  return found.subarray(0, length);
}

/**
 * As `filter`, which is several times as slow on a long typed array.
 * @param {Uint32Array} numbers
 * @param {(number: number) => unknown} test
 */
export function thoseWhere(numbers, test) {
  const found = new Uint32Array(numbers.length);
  let length = 0;
  for (let i = 0; i < numbers.length; i++) if (test(numbers[i])) found[length++] = numbers[i];
  return found.subarray(0, length);
}
