<script lang="ts">
  import type { Exchange } from '../../../shared/issuer/exchanges.ts'
  import type { CredentialConfig } from '../../../shared/issuer/issuance.ts'
  import { m } from '../../ui/paraglide/messages.js'
  import { fieldsOf, labelOf } from '../../../shared/issuer/claim-fields.ts'
  import CredentialState from './CredentialState.svelte'
  import StatusButtons from './StatusButtons.svelte'
  import { eventText, VALID } from './wording.ts'

  interface Props {
    exchange: Exchange
    configurations: CredentialConfig[]
    onchange: () => unknown
  }

  const { exchange, configurations, onchange }: Props = $props()

  const credentials = $derived(
    exchange.credentials?.length && exchange.kind === 'presentation'
      ? exchange.credentials
      : (exchange.credentialPayload?.credentialConfigurationIds ?? []).map((id) => ({
          id,
          values: exchange.credentialPayload?.values?.[id] ?? {},
        })),
  )
</script>

{#each credentials as { id, values }, index (index)}
  {@const notices = exchange.notifications.filter((notice) => notice.credentialConfigurationId === id)}
  {@const event = notices.findLast((notice) => notice.event)?.event}
  {@const isIssued = exchange.kind === 'issuance' && (notices.length > 0 || exchange.status === 'completed')}
  {@const hasStatus = configurations.find((known) => known.id === id)?.statusManagement ?? true}
  {@const status = exchange.credentialStatus?.[id] ?? VALID}
  <div class="credential" role="group" aria-label={id}>
    <header>
      <h3>{id}</h3>
      {#if isIssued && hasStatus}<span role="status"><CredentialState {status} /></span>{/if}
    </header>
    <dl>
      {#each fieldsOf(values) as field, index (index)}
        <dt>{labelOf(field)}</dt>
        <dd><bdi>{field.text}</bdi></dd>
      {/each}
    </dl>
    {#if event}<p>{eventText(event)}</p>{/if}
    {#if isIssued && hasStatus}
      <StatusButtons sessionId={exchange.id} credentialConfigurationId={id} {status} {onchange} />
    {:else if isIssued}
      <p>{m.sessions_no_status()}</p>
    {/if}
  </div>
{/each}

<style>
  .credential {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.75rem;
    padding: 1rem;
    border-radius: var(--radius);
    background: var(--page);
    overflow-wrap: anywhere;
  }
  header {
    display: flex;
    gap: 1rem;
    justify-content: space-between;
  }
  h3 {
    font-size: 1rem;
  }
  dl {
    display: grid;
    grid-template-columns: fit-content(50%) minmax(0, 1fr);
    gap: 0.25rem 1rem;
    margin: 0;
    font-size: 0.9rem;
  }
  dl:not(:has(dt)) {
    display: none;
  }
  dd {
    margin: 0;
  }
  dt,
  p {
    color: var(--ink-soft);
    font-size: 0.9rem;
  }
</style>
