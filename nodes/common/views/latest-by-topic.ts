const MOST_TOPICS = 1000;
const MOST_BYTES = 8 * 2 ** 20;

/** The latest value of each topic, for the sidebar. The topics that were neither set nor looked at for longest go. */
export class LatestByTopic<Value> {
  private readonly kept = new Map<string, { value: Value; bytes: number }>();
  private bytes = 0;

  constructor(private readonly onDropped?: (topic: string) => void) {}

  set(topic: string, value: Value, bytes: number): void {
    this.delete(topic);
    this.kept.set(topic, { value, bytes });
    this.bytes += bytes;
    while (this.kept.size > MOST_TOPICS || (this.bytes > MOST_BYTES && this.kept.size > 1)) {
      const [oldest] = this.kept.keys();
      this.delete(oldest);
      this.onDropped?.(oldest);
    }
  }

  get(topic: string): Value | undefined {
    const found = this.kept.get(topic);
    if (found) this.set(topic, found.value, found.bytes);
    return found?.value;
  }

  delete(topic: string): void {
    this.bytes -= this.kept.get(topic)?.bytes ?? 0;
    this.kept.delete(topic);
  }

  topics(): string[] {
    return [...this.kept.keys()];
  }
}
