<script lang="ts">
  import { untrack } from 'svelte'
  import type { ApplicationView, Decision } from '../../../shared/issuer/applications.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import EvidenceList from '../../ui/applications/EvidenceList.svelte'
  import RepeatNotice from '../../ui/applications/RepeatNotice.svelte'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import Field from '../../ui/Field.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { clockTime } from '../../ui/time.ts'

  interface Props {
    application: ApplicationView
    timeZone: string
    decide: (decision: Decision) => Promise<void>
    skip?: () => Promise<void>
  }

  const { application, timeZone, decide, skip }: Props = $props()

  const { pass, receivedAt } = untrack(() => application)
  const action = new Action()
  let name = $state(pass?.name ?? '')
  let tier = $state(pass?.tier ?? '')
  let reason = $state('')
  let reasonField = $state<HTMLInputElement>()
  let rejecting = $state(false)

  function onsubmit(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault()
    const approval = { approved: true, ...(pass && { name, tier: tier.trim() }) }
    void action.run(() => decide(rejecting ? { approved: false, reason } : approval), event.currentTarget)
  }

  $effect(() => reasonField?.focus())
</script>

<form {onsubmit} aria-busy={action.busy}>
  <header>
    <h3 tabindex="-1" {@attach (heading) => heading.focus()}>{application.manifestName}</h3>
    <p>{[pass?.eventName, clockTime(receivedAt, timeZone)].filter(Boolean).join(' · ')}</p>
  </header>
  <RepeatNotice {application} {timeZone} />
  <EvidenceList {application} />
  {#if application.awaitsWebhook}<Notice>{m.applications_awaits_webhook()}</Notice>{/if}
  {#if rejecting}
    <Field
      label={m.applications_reason()}
      hint={m.applications_reason_hint()}
      required
      maxlength={1000}
      bind:value={reason}
      bind:element={reasonField}
    />
  {:else if pass}
    <div class="pass">
      <Field label={m.applications_pass_name()} required maxlength={200} bind:value={name} />
      <Field label={m.applications_tier()} maxlength={100} bind:value={tier} />
    </div>
  {/if}
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
  <ButtonRow>
    {#if rejecting}
      <Button type="submit" variant="danger">{m.applications_reject()}</Button>
      <Button onclick={() => (rejecting = false)}>{m.common_cancel()}</Button>
    {:else}
      <Button type="submit" variant="primary">{m.applications_approve()}</Button>
      <Button onclick={() => (rejecting = true)}>{m.applications_reject()}…</Button>
      {#if skip}<Button variant="quiet" onclick={() => action.run(skip)}>{m.applications_skip()}</Button>{/if}
    {/if}
  </ButtonRow>
</form>

<style>
  form {
    display: grid;
    gap: 1rem;
  }
  h3 {
    outline: none;
    font-size: 1.05rem;
    overflow-wrap: anywhere;
  }
  p {
    color: var(--ink-soft);
  }
  .pass {
    display: grid;
    grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
    gap: 0.75rem;
    align-items: end;
  }
</style>
