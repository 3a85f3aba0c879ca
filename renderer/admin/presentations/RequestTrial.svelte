<script lang="ts">
  import { REASONS } from '../../../shared/door/verdict.ts'
  import type { Exchange } from '../../../shared/issuer/exchanges.ts'
  import type { OpenedRequest } from '../../../shared/verifier/presentations.ts'
  import { Action } from '../../ui/action.svelte.ts'
  import Button from '../../ui/Button.svelte'
  import Card from '../../ui/Card.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import Switch from '../../ui/Switch.svelte'
  import { reasonLabelAt } from '../../ui/verdicts/credential-wording.ts'
  import ClaimsTable from '../parts/query/ClaimsTable.svelte'
  import TrialPanes from '../parts/query/TrialPanes.svelte'

  const { requestId }: { requestId: string } = $props()

  const action = new Action()
  let opened = $state.raw<OpenedRequest>()
  let forApp = $state(false)
  const session = new Resource(() => staff.call('GET /session/:id', { id: opened?.session ?? '' }))
  const { status, failure, credentials, expiresAt } = $derived<Partial<Exchange>>(session.value ?? {})
  // A failed session keeps that status past its end.
  const hasEnded = $derived(
    status === 'completed' ||
      status === 'expired' ||
      (!!session.value && status === 'failed' && Date.now() > Date.parse(expiresAt ?? '')),
  )

  async function begin(): Promise<void> {
    const answer = await staff.call('POST /presentation-management/request', {
      body: { response_type: 'uri', requestId },
    })
    if ('session' in answer) opened = answer
    session.set(undefined)
  }

  function failureText(code: string): string {
    if (code === 'access_denied') return m.presentations_try_declined()
    const reason = REASONS.find((known) => known === code)
    return m.presentations_try_refused({ reason: reason ? reasonLabelAt(reason, true) : code })
  }

  $effect(() => (opened && !hasEnded ? session.poll(1000) : undefined))
</script>

<Card title={m.kiosk_try_title()}>
  {#snippet aside()}
    <Button variant="primary" onclick={() => action.run(begin)}>
      {opened ? m.doors_try_again() : m.doors_try()}
    </Button>
  {/snippet}
  <p>{m.presentations_try_lead()}</p>
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
  {#if opened}
    <TrialPanes
      uri={hasEnded ? undefined : forApp ? opened.uri : opened.walletUrl}
      label={m.presentations_try_code()}
    >
      {#if credentials}
        <Notice tone="success"><strong>{m.presentations_try_verified()}</strong></Notice>
        {#each credentials as { id, values }, index (index)}
          <ClaimsTable caption={m.presentations_try_claims({ id })} claims={values} />
        {/each}
      {:else if hasEnded}
        <Notice tone="warning">{m.presentations_try_expired()}</Notice>
      {:else}
        {#if session.error}
          <Notice tone="error">{session.error}</Notice>
        {:else if failure}
          <Notice tone="error">
            <strong>{failureText(failure)}</strong>
            {m.presentations_try_still_open()}
          </Notice>
        {:else}
          <Notice>{status === 'fetched' ? m.presentations_try_fetched() : m.doors_try_waiting()}</Notice>
        {/if}
        <Switch
          label={m.presentations_try_app()}
          hint={m.presentations_try_app_hint()}
          bind:checked={forApp}
        />
      {/if}
    </TrialPanes>
  {/if}
</Card>
