import type { Store } from '../store/store.ts'

interface Twin {
  id: string
  barcodeGeneration: number
}

const RANK = `SELECT coalesce(
  (SELECT min(stamp) FROM verdicts WHERE pass_id = @id AND decision = 'admit' AND tenant = @tenant AND NOT look
     AND details ->> 'carrier' = 'barcode' AND id NOT IN (SELECT id FROM undone_verdicts)),
  (SELECT '~ended' FROM pass_states WHERE tenant = @tenant AND id = @id
     AND (status <> 'valid' OR generation > @barcodeGeneration)),
  '~') AS rank`

/**
 * Two desks that are apart can give one barcode to two passes. It then stands for the pass that it has first let in,
 * so that it opens once; else for one that it can still open for; else for the first. Pass them in the order of their ids.
 */
export function holderAmong<Pass extends Twin>(
  store: Store,
  tenant: string,
  twins: Pass[],
): Pass | undefined {
  if (twins.length < 2) return twins[0]
  const ranked = twins.map((pass) => {
    const { id, barcodeGeneration } = pass
    return { pass, rank: store.get<{ rank: string }>(RANK, { tenant, id, barcodeGeneration })?.rank ?? '' }
  })
  return ranked.reduce((best, next) => (next.rank < best.rank ? next : best)).pass
}
