<script lang="ts">
  import ShieldOff from '@lucide/svelte/icons/shield-off'
  import type { RevocationList } from '../../../../shared/credentials/trusted-lists.ts'
  import Button from '../../../ui/Button.svelte'
  import Card from '../../../ui/Card.svelte'
  import Notice from '../../../ui/Notice.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import Row from '../../../ui/Row.svelte'
  import { dayText } from '../wording.ts'
  import { ageText, listFaultText, standingText } from './wording.ts'

  const SHOWN_AT_FIRST = 5

  const { lists, now, onopen }: { lists: RevocationList[]; now: number; onopen: () => void } = $props()
  let showsAll = $state(false)
  const behind = $derived(lists.filter(({ standing }) => standing !== 'current'))
  const sorted = $derived([...new Set([...behind, ...lists.filter(({ lastError }) => lastError), ...lists])])
  const shown = $derived(showsAll ? sorted : sorted.slice(0, SHOWN_AT_FIRST))
</script>

<Card title={m.anchors_crls()}>
  {#snippet aside()}<Button id="add-revocation-list" onclick={onopen}>{m.anchors_crl_add()}</Button>{/snippet}
  <p>{m.anchors_crls_lead()}</p>
  {#if behind.length > 0}<Notice tone="warning">{m.anchors_crls_behind()}</Notice>{/if}
  {#each shown as list (list.id)}
    {@const { authority, revoked, issuedAt, url, lastError } = list}
    <Row
      icon={ShieldOff}
      name={authority}
      role={standingText(list)}
      details={[
        revoked !== undefined && m.anchors_revoked({ count: revoked }),
        issuedAt && m.anchors_issued_on({ date: dayText(issuedAt) }),
        ageText(list, now),
        url,
      ]}
    />
    {#if lastError}<Notice tone="warning">{listFaultText(lastError)}</Notice>{/if}
  {/each}
  {#if shown.length < lists.length}
    <div><Button onclick={() => (showsAll = true)}>{m.issuers_show_all()}</Button></div>
  {/if}
</Card>
