<script lang="ts">
  import type { CardDesign } from '../../../shared/members/members.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Card from '../../ui/Card.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import { download } from '../../ui/download.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { countText, reworded } from './wording.ts'

  const { design }: { design: CardDesign } = $props()
  const action = new Action()
  let outcome = $state('')

  async function mail(): Promise<void> {
    const { queued, withoutAddress } = await staff
      .call('POST /v1/card-designs/:id/mail', { id: design.id, timeoutMs: 120_000 })
      .catch(reworded)
    outcome = m.members_mailed({ queued: countText(queued), without: countText(withoutAddress) })
  }

  async function save(): Promise<void> {
    download(await staff.download('GET /v1/card-designs/:id/links', { id: design.id }))
  }
</script>

<Card title={m.members_send()}>
  <p>{m.members_send_lead()}</p>
  <ButtonRow>
    <ConfirmButton
      variant="plain"
      label={m.members_mail_all()}
      title={m.members_mail_all()}
      text={m.members_mail_all_text()}
      onconfirm={mail}
    />
    <Button onclick={() => action.run(save)}>{m.members_download()}</Button>
  </ButtonRow>
  {#if outcome}<Notice tone="success">{outcome}</Notice>{/if}
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
</Card>

<style>
  p {
    color: var(--ink-soft);
  }
</style>
