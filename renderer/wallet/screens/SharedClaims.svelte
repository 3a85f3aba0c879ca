<script lang="ts">
  import { m } from '../../ui/paraglide/messages.js'
  import type { Disclosure } from '../protocol/sd-jwt.ts'
  import { claimLabel } from './wording.ts'

  const { disclosures, note }: { disclosures: Disclosure[]; note: string } = $props()
  // The disclosure of `fields` opens no field. Each has its own.
  const shared = $derived(disclosures.filter(({ path }) => path.length > 1 || path[0] !== 'fields'))
</script>

<section>
  <h2>{m.wallet_shared_title()}</h2>
  <dl>
    {#each shared as { path, value, encoded } (encoded)}
      <div>
        <dt>{claimLabel(path)}</dt>
        <dd>{typeof value === 'string' ? value : JSON.stringify(value)}</dd>
      </div>
    {/each}
  </dl>
  <p>{note}</p>
</section>

<style>
  section {
    padding: 1.25rem;
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow);
  }
  h2 {
    font-size: 1rem;
    font-weight: 650;
  }
  dl {
    margin: 0.25rem 0 0.875rem;
  }
  div {
    padding: 0.75rem 0;
    border-bottom: 1px solid var(--line);
  }
  dt,
  p {
    color: var(--ink-soft);
    font-size: 0.875rem;
  }
  dd {
    margin: 0;
    font-size: 1.25rem;
    font-weight: 650;
  }
</style>
