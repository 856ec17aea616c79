/** Each burst is revealed evenly over so many milliseconds, so no character waits for longer. */
const spreadTime = 1000
/** After the end of the stream, the rest is revealed within so many milliseconds. */
const catchUpTime = 400

export type Pace = ReturnType<typeof createPace>

/**
 * Says how much of a growing text to show, of which `length` characters show already. The bursts
 * overlap, so the speed is the stream's own average over the last second.
 */
export function createPace(length: number) {
  let bursts: { size: number; arrival: number }[] = []
  let end: number | undefined

  function receive(newLength: number, isStreaming: boolean, now: number): void {
    if (newLength > length) bursts.push({ size: newLength - length, arrival: now })
    length = newLength
    end = isStreaming ? undefined : (end ?? now)
  }

  function lengthAt(now: number): number {
    const shareLeft = (start: number, duration: number) => Math.max(0, 1 - (now - start) / duration)
    bursts = bursts.filter(({ arrival }) => now - arrival < spreadTime)
    let waiting = 0
    for (const { size, arrival } of bursts) waiting += size * shareLeft(arrival, spreadTime)
    if (end !== undefined) waiting *= shareLeft(end, catchUpTime)
    return Math.ceil(length - waiting)
  }

  return { receive, lengthAt }
}
