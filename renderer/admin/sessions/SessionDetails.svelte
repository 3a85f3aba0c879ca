<script lang="ts">
  import { onMount } from 'svelte'
  import { ApiError } from '../../ui/api.ts'
  import Button from '../../ui/Button.svelte'
  import ButtonRow from '../../ui/ButtonRow.svelte'
  import ConfirmButton from '../../ui/ConfirmButton.svelte'
  import Loaded from '../../ui/Loaded.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import QrCode from '../../ui/QrCode.svelte'
  import { Resource } from '../../ui/resource.svelte.ts'
  import { staff } from '../../ui/session.svelte.ts'
  import Copyable from '../../ui/Copyable.svelte'
  import IssuedCard from './IssuedCard.svelte'
  import SessionCredentials from './SessionCredentials.svelte'
  import StatusBadges from './StatusBadges.svelte'
  import { isOpen, kindText, timeText } from './wording.ts'

  /** What the largest QR code holds. */
  const MAX_QR_TEXT_LENGTH = 2331

  const { id, ondelete }: { id: string; ondelete: () => void } = $props()

  const session = new Resource(() => staff.call('GET /session/:id', { id }).catch(orGone))
  const cards = new Resource(
    async () => (await staff.call('GET /v1/cards', { query: { sessions: id } })).items,
  )
  let isForWeb = $state(false)

  function orGone(error: unknown): null {
    if (error instanceof ApiError && error.status === 404) return null
    throw error
  }

  async function remove(): Promise<void> {
    await staff.call('DELETE /session/:id', { id })
    ondelete()
  }

  onMount(() => session.poll(1000))
  onMount(() => cards.poll(1000))
</script>

<Loaded resource={session}>
  {#snippet children(exchange)}
    {#if exchange}
      {@const link = exchange.offerUrl ?? exchange.requestUrl}
      <div class="state" role="status">
        <p>
          {kindText(exchange)} · {timeText(exchange.createdAt)}
          {#if isOpen(exchange)}· {m.sessions_open_until({ time: timeText(exchange.expiresAt) })}{/if}
        </p>
        <StatusBadges {exchange} />
      </div>
      {#if session.error}<Notice tone="warning">{session.error}</Notice>{/if}
      {#if exchange.failure}<Notice tone="error">
          {m.sessions_failure({ reason: exchange.problem ?? exchange.failure })}
        </Notice>{/if}
      {#if link && exchange.status === 'active'}
        {@const webLink = exchange.kind === 'issuance' ? exchange.walletUrl : undefined}
        {#if webLink}
          <ButtonRow>
            {#each [false, true] as web (web)}
              <Button
                variant={isForWeb === web ? 'plain' : 'quiet'}
                aria-pressed={isForWeb === web}
                onclick={() => (isForWeb = web)}
              >
                {web ? m.sessions_web_code() : m.sessions_app_code()}
              </Button>
            {/each}
          </ButtonRow>
        {/if}
        {#if webLink && isForWeb}
          <div class="code"><QrCode text={webLink} label={m.sessions_web_qr()} /></div>
        {:else if link.length <= MAX_QR_TEXT_LENGTH}
          <div class="code"><QrCode text={link} label={m.sessions_qr()} /></div>
        {/if}
        <Copyable label={m.sessions_link()} text={link} />
        {#if exchange.walletUrl}
          <a href={exchange.walletUrl} target="_blank" rel="noreferrer">{m.sessions_web_wallet()}</a>
        {/if}
      {:else}
        <SessionCredentials {exchange} cards={cards.value ?? []} onchange={() => cards.refresh()} />
      {/if}
      <Copyable label={m.sessions_id()} text={exchange.id} />
      <ButtonRow>
        {#if isOpen(exchange)}
          <ConfirmButton
            variant="plain"
            label={m.sessions_expire()}
            title={m.sessions_expire_title()}
            text={m.sessions_expire_text()}
            onconfirm={async () => session.set(await staff.call('POST /session/:id/expire', { id }))}
          />
        {/if}
        <ConfirmButton
          label={m.sessions_delete()}
          title={m.sessions_delete_title()}
          text={m.sessions_delete_text()}
          onconfirm={remove}
        />
      </ButtonRow>
    {:else}
      <Notice>{m.sessions_gone()}</Notice>
      {#each cards.value ?? [] as card (card.designId)}
        <h3>{[card.name, card.designId].filter(Boolean).join(' · ')}</h3>
        <IssuedCard {card} onchange={() => cards.refresh()} />
      {/each}
    {/if}
  {/snippet}
</Loaded>

<style>
  .state {
    display: flex;
    flex-wrap: wrap;
    gap: 0.5rem;
    align-items: center;
    justify-content: space-between;
  }
  .state p {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
  .code {
    width: min(18rem, 100%);
    margin-inline: auto;
  }
  a {
    justify-self: start;
    color: var(--brand);
    font-weight: 600;
  }
</style>
