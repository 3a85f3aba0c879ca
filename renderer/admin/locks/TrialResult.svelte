<script lang="ts">
  import type { Trial } from '../../../shared/locks.ts'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { reasonLabelAt } from '../../ui/verdicts/credential-wording.ts'
  import { type Catalogue, issuerName } from './catalogue.ts'

  /** These serve the protocol, and say nothing of the holder. */
  const HIDDEN = new Set(['cnf', 'status', 'iat', 'nbf', 'exp', '_sd_alg', 'code_stub', 'generation'])

  const { catalogue, result }: { catalogue: Catalogue; result: NonNullable<Trial['result']> } = $props()
  const { reason, flag, problem, credentials } = $derived(result)
</script>

<Notice tone={reason !== 'ok' ? 'error' : flag ? 'warning' : 'success'}>
  <strong>{m.locks_try_said({ verdict: reasonLabelAt(reason, true) })}</strong>
  {flag && m.locks_flagged()}
  {problem}
</Notice>
{#each credentials as { issuerId, claims }, index (index)}
  <table>
    <caption>{m.locks_try_seen({ issuer: issuerName(catalogue, issuerId) })}</caption>
    <tbody>
      {#each Object.entries(claims).filter(([name]) => !HIDDEN.has(name)) as [name, value] (name)}
        <tr>
          <th scope="row">{name}</th><td>{typeof value === 'string' ? value : JSON.stringify(value)}</td>
        </tr>
      {/each}
    </tbody>
  </table>
{/each}

<style>
  table {
    border-collapse: collapse;
    table-layout: fixed;
    width: 100%;
    overflow-wrap: anywhere;
  }
  caption {
    padding-bottom: 0.4rem;
    font-weight: 600;
    text-align: start;
  }
  th,
  td {
    padding: 0.35rem 0.75rem 0.35rem 0;
    border-top: 1px solid var(--line);
    text-align: start;
  }
  th {
    width: 35%;
    color: var(--ink-soft);
    font-weight: 400;
  }
</style>
