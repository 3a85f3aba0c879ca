const SHARE = Number(process.env.BENCH_SHARE ?? 1)
if (!(SHARE > 0 && SHARE <= 1)) throw new Error('BENCH_SHARE must be above 0 and at most 1, such as 0.1')

/** A count, cut down by BENCH_SHARE for a quick run. */
export const sized = (count) => Math.ceil(count * SHARE)
