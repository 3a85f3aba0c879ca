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
 * Two desks that are out of contact can give one barcode to two passes. The barcode then means the pass that it first
 * let in, so that it opens only once. Failing that it means one that is still valid, or else the first. The passes must
 * be sorted by id.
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
