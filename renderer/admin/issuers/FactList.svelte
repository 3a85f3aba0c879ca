<!-- What staff check before they trust an issuer or a list. -->
<script lang="ts">
  import { m } from '../../ui/paraglide/messages.js'

  interface Props {
    /** Texts by label. One that is undefined is left out. */
    facts: [string, string | undefined][]
    fingerprint: string
  }

  const { facts, fingerprint }: Props = $props()
</script>

<dl>
  {#each facts as [label, text], place (place)}
    {#if text !== undefined}
      <div>
        <dt>{label}</dt>
        <dd>{text}</dd>
      </div>
    {/if}
  {/each}
  <div>
    <dt>{m.issuers_fingerprint()}</dt>
    <dd><code>{fingerprint.toUpperCase().replace(/.{4}(?=.)/g, '$& ')}</code></dd>
  </div>
</dl>

<style>
  dl {
    display: grid;
    gap: 0.6rem;
    margin: 0;
    padding: 1rem;
    border-radius: var(--radius);
    background: var(--page);
  }
  div {
    display: flex;
    flex-wrap: wrap;
    column-gap: 1rem;
  }
  dt {
    flex: 0 0 12rem;
    color: var(--ink-soft);
  }
  dd {
    flex: 1 1 18rem;
    margin: 0;
    overflow-wrap: anywhere;
    white-space: pre-line;
  }
  code {
    display: block;
    max-width: 40ch;
    font-family: ui-monospace, monospace;
  }
</style>
