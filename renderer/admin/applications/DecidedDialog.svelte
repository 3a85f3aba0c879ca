<script lang="ts">
  import type { ApplicationView } from '../../../shared/issuer/applications.ts'
  import EvidenceList from '../../ui/applications/EvidenceList.svelte'
  import RepeatNotice from '../../ui/applications/RepeatNotice.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Dialog from '../../ui/Dialog.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { staff } from '../../ui/session.svelte.ts'
  import { clockTime } from '../../ui/time.ts'

  interface Props {
    application: ApplicationView
    timeZone: string
    erase: () => Promise<void>
    onclose: () => void
  }

  const { application, timeZone, erase, onclose }: Props = $props()

  const { state: decision, decidedBy, reason, manifestName, pass, receivedAt } = $derived(application)
  const name = $derived(application.name ?? m.applications_nameless())
</script>

<Dialog bind:open={() => true, onclose} title={name}>
  <p>{[manifestName, pass?.eventName, clockTime(receivedAt, timeZone)].filter(Boolean).join(' · ')}</p>
  <Notice tone={decision === 'approved' ? 'success' : 'info'}>
    <strong>{decision === 'approved' ? m.applications_is_approved() : m.applications_is_rejected()}</strong>
    {#if decidedBy}· {m[`applications_by_${decidedBy}`]()}{/if}
    {#if reason}<br /><bdi>{reason}</bdi>{/if}
  </Notice>
  <RepeatNotice {application} {timeZone} />
  <EvidenceList {application} />
  {#if staff.can('guests:manage')}
    <div>
      <ConfirmButton
        label={m.applications_erase()}
        title={m.applications_erase_title({ name })}
        text={m.applications_erase_text()}
        confirmLabel={m.applications_erase_confirm()}
        onconfirm={erase}
      />
    </div>
  {/if}
</Dialog>

<style>
  p {
    color: var(--ink-soft);
  }
</style>
