<script lang="ts">
  import { idKindOf } from '../../../shared/door/age-query.ts'
  import type { Trial } from '../../../shared/door/doors.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { reasonLabelAt } from '../../ui/verdicts/credential-wording.ts'
  import { type Catalogue, issuerName } from '../parts/query/catalogue.ts'
  import ClaimsTable from '../parts/query/ClaimsTable.svelte'

  const { catalogue, result }: { catalogue: Catalogue; result: NonNullable<Trial['result']> } = $props()
  const { reason, flag, problem, credentials } = $derived(result)
</script>

<Notice tone={reason !== 'ok' ? 'error' : flag ? 'warning' : 'success'}>
  <strong>{m.doors_try_said({ verdict: reasonLabelAt(reason, true) })}</strong>
  {flag && m.doors_flagged()}
  {problem}
</Notice>
{#each credentials.filter(({ id }) => !idKindOf(id)) as { issuerId, claims }, index (index)}
  <ClaimsTable caption={m.doors_try_seen({ issuer: issuerName(catalogue, issuerId) })} {claims} />
{/each}
