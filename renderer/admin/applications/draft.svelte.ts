import type {
  Condition,
  ManifestSettings,
  ManifestView,
  Review,
} from '../../../shared/issuer/applications.ts'
import { m } from '../../ui/paraglide/messages.js'
import { type FieldRow, listIn, named, newRow, rowsOf, schemaOf } from './field-rows.ts'

export type Template = 'press' | 'crew'

function rowsFor(template: Template): FieldRow[] {
  const own =
    template === 'press'
      ? [
          newRow(m.applications_field_outlet(), { claim: 'outlet' }),
          newRow(m.applications_field_work(), { claim: 'work', kind: 'link', required: false }),
        ]
      : [
          newRow(m.applications_field_company(), { claim: 'company' }),
          newRow(m.applications_field_job(), { claim: 'job' }),
        ]
  return [
    newRow(m.applications_field_name(), { claim: 'name' }),
    newRow(m.applications_kind_email(), { claim: 'email', kind: 'email' }),
    ...own,
  ]
}

const isDomains = ({ mailDomains, vouched }: Condition): boolean => !!mailDomains && !vouched

/** A manifest in the editor. What the editor cannot show is saved as it was. */
export class ManifestDraft {
  name = $state('')
  description = $state('')
  eventId = $state('')
  tier = $state('')
  rows = $state<FieldRow[]>([])
  by = $state<Review['by']>('hand')
  domains = $state('')
  quota = $state<string | number>('')
  otherwise = $state<'hand' | 'reject'>('hand')
  webhookUrl = $state('')
  open = $state(true)
  readonly saved?: ManifestView

  constructor(from: Template | ManifestView, eventId: string) {
    if (typeof from === 'string') {
      this.name = m[`applications_${from}_name`]()
      this.tier = m[`applications_${from}_tier`]()
      this.rows = rowsFor(from)
      this.eventId = eventId
      return
    }
    const { review, yields } = (this.saved = from)
    this.name = from.name
    this.description = from.description ?? ''
    this.open = from.open
    this.rows = rowsOf(from.schema)
    this.by = review.by
    if (yields.type === 'pass') this.tier = yields.tier ?? ''
    if (review.by === 'webhook') this.webhookUrl = review.webhook.url
    if (review.by !== 'rule') return
    this.domains = review.conditions.find(isDomains)?.mailDomains?.join(', ') ?? ''
    this.quota = review.quota ?? ''
    this.otherwise = review.otherwise
  }

  settings(): Partial<ManifestSettings> {
    const { saved, name, description, open, rows, tier } = this
    const yields = saved?.yields ?? { type: 'pass', eventId: this.eventId }
    return {
      ...saved,
      name,
      description,
      open,
      schema: rows.length > 0 || saved?.schema ? schemaOf(rows, saved?.schema) : undefined,
      review: this.#review(),
      yields: yields.type === 'pass' ? { ...yields, tier } : yields,
    }
  }

  #review(): Review {
    const { by, otherwise } = this
    const before = this.saved?.review
    if (by === 'hand') return { by }
    if (by === 'webhook')
      return { by, webhook: { ...(before?.by === by && before.webhook), url: this.webhookUrl } }
    const earlier = before?.by === by ? before.conditions : []
    const shown = earlier.find(isDomains)
    const conditions = earlier.filter((one) => one !== shown)
    const mailDomains = listIn(this.domains.replaceAll('@', ''))
    const claim = shown?.claim ?? named(this.rows).find(({ kind }) => kind === 'email')?.claim ?? 'email'
    if (mailDomains.length > 0) conditions.unshift({ claim, vouched: false, mailDomains })
    return { by, conditions, otherwise, quota: Number(this.quota) || undefined }
  }
}
