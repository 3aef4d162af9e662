/** Lists of bytes that share one buffer. As arrays of numbers they would take eight times the room. */

export class BytePool {
  buffer = new Uint8Array(4096);
  used = 0;

  /** Makes room for `count` more bytes at the end. */
  extend(count: number): void {
    this.used += count;
    if (this.used <= this.buffer.length) return;
    const larger = new Uint8Array(2 * this.used);
    larger.set(this.buffer);
    this.buffer = larger;
  }
}

/** Where a list lies in its pool. */
export class ByteRun {
  length = 0;
  private start = 0;
  private room = 0;

  push(pool: BytePool, byte: number): void {
    if (this.length === this.room) this.grow(pool);
    pool.buffer[this.start + this.length++] = byte;
  }

  /** A view that is valid until the pool grows. */
  viewIn(pool: BytePool): Uint8Array {
    return pool.buffer.subarray(this.start, this.start + this.length);
  }

  private grow(pool: BytePool): void {
    if (this.start + this.room === pool.used) {
      this.room++;
      return pool.extend(1);
    }
    // Another list lies behind this one, so it moves to the end and takes spare room with it.
    const { start } = this;
    this.start = pool.used;
    this.room = 2 * this.length + 1;
    pool.extend(this.room);
    pool.buffer.copyWithin(this.start, start, start + this.length);
  }
}
