<script lang="ts">
  import Landmark from '@lucide/svelte/icons/landmark'
  import type { TrustedList } from '../../../../shared/credentials/trusted-lists.ts'
  import Button from '../../../ui/Button.svelte'
  import Card from '../../../ui/Card.svelte'
  import ConfirmButton from '../../../ui/ConfirmButton.svelte'
  import Notice from '../../../ui/Notice.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import Row from '../../../ui/Row.svelte'
  import { staff } from '../../../ui/session.svelte.ts'
  import { dayText } from '../wording.ts'
  import { ageText, listFaultText, standingText } from './wording.ts'

  interface Props {
    lists: TrustedList[]
    now: number
    onopen: (list?: TrustedList) => void
    onchange: () => Promise<void>
  }

  const { lists, now, onopen, onchange }: Props = $props()
</script>

<Card title={m.anchors_title()}>
  {#snippet aside()}<Button id="add-trusted-list" onclick={() => onopen()}>
      {m.anchors_add()}
    </Button>{/snippet}
  <p>{m.anchors_lead()}</p>
  {#each lists as list (list.id)}
    {@const { id, name, contents, standing, lastError } = list}
    <Row
      icon={Landmark}
      {name}
      role={standingText(list)}
      details={[
        contents && m.anchors_issuers({ count: new Set(contents.anchors.map((anchor) => anchor.name)).size }),
        contents && m.anchors_issued_on({ date: dayText(contents.issuedAt) }),
        ageText(list, now),
      ]}
    >
      <Button onclick={() => onopen(list)}>{m.issuers_edit()}</Button>
      <ConfirmButton
        label={m.issuers_remove()}
        title={m.issuers_remove_title({ name })}
        text={m.anchors_remove_text()}
        onconfirm={() => staff.call('DELETE /v1/trusted-issuers/:id', { id }).then(onchange)}
      />
    </Row>
    {#if standing === 'stale'}<Notice tone="warning">{m.anchors_stale_text()}</Notice>{/if}
    {#if standing === 'missing'}<Notice tone="warning">{m.anchors_missing_text()}</Notice>{/if}
    {#if lastError && lastError.code !== 'expired'}
      <Notice tone="warning">
        {listFaultText(lastError)}
        {lastError.code === 'wrong_signer' ? m.anchors_see_signer() : ''}
      </Notice>
    {/if}
  {/each}
</Card>
