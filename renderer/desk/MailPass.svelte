<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import type { PassWithMedia } from '../../shared/passes/passes.ts'
  import type { PassMail } from '../../shared/tickets/mail.ts'
  import { Action } from '../ui/action.svelte.ts'
  import Button from '../ui/Button.svelte'
  import Field from '../ui/Field.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { refusalText, translated } from '../ui/refusals.ts'
  import { Resource } from '../ui/resource.svelte.ts'
  import { staff } from '../ui/session.svelte.ts'
  import { clockTime, localTimeZone } from '../ui/time.ts'

  const { pass, isNew }: { pass: PassWithMedia; isNew: boolean } = $props()

  const id = untrack(() => pass.id)
  const mail: Resource<PassMail> = new Resource(() =>
    mail.value || !isNew
      ? staff.call('GET /v1/passes/:id/mail', { id })
      : staff.call('POST /v1/passes/:id/mail/on-issue', { id }),
  )
  const action = new Action()
  let email = $state(untrack(() => pass.email ?? ''))

  function send(event: SubmitEvent & { currentTarget: HTMLFormElement }): void {
    event.preventDefault()
    void action.run(
      async () =>
        mail.set(
          await staff.call('POST /v1/passes/:id/mail', { id, body: { email } }).catch(translated('mail')),
        ),
      event.currentTarget,
    )
  }

  onMount(() => mail.poll(2000))
</script>

{#if mail.value?.available}
  {@const { state, at, problem } = mail.value}
  <form onsubmit={send}>
    <Field label={m.mail_send_to()} bind:value={email} inputmode="email" required maxlength={254} />
    <Button type="submit">{state === 'unsent' ? m.mail_send() : m.mail_send_again()}</Button>
  </form>
  {#if action.error}
    <Notice tone="error">{action.error}</Notice>
  {:else if state === 'sent' && at}
    <Notice tone="success">{m.mail_sent_at({ time: clockTime(at, localTimeZone()) })}</Notice>
  {:else if state === 'failed'}
    <Notice tone="error">{m.mail_not_sent()} {problem && refusalText('mail', problem)}</Notice>
  {:else if state === 'waiting' && problem}
    <Notice tone="warning">{m.mail_waits()} {refusalText('mail', problem)}</Notice>
  {:else if state === 'waiting'}
    <Notice>{m.mail_sending()}</Notice>
  {/if}
{/if}

<style>
  form {
    display: grid;
    grid-template-columns: minmax(0, 1fr) auto;
    gap: 0.75rem;
    align-items: end;
  }
</style>
