<script lang="ts">
  import type { ListContents } from '../../../../shared/credentials/trusted-lists.ts'
  import More from '../../../ui/More.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import { dayText } from '../wording.ts'

  const FORMATS = { etsi_xml: 'ETSI TS 119 612', etsi_json: 'ETSI TS 119 602', vical: 'VICAL (ISO 18013-5)' }

  const { contents }: { contents: ListContents } = $props()
  const { format, operator, signer, issuedAt, expiresAt, anchors, leftOut } = $derived(contents)
  const issuers = $derived([
    ...new Set(anchors.map(({ name, docTypes }) => (docTypes ? `${name} (${docTypes.join(', ')})` : name))),
  ])
  const facts = $derived([
    [m.anchors_operator(), `${operator} · ${FORMATS[format]}`],
    [m.anchors_issued(), dayText(issuedAt)],
    [m.anchors_next_update(), expiresAt ? dayText(expiresAt) : '–'],
    [m.anchors_signer(), signer.subject],
  ])
</script>

<dl>
  {#each facts as [label, text] (label)}
    <div>
      <dt>{label}</dt>
      <dd>{text}</dd>
    </div>
  {/each}
  <div>
    <dt>{m.issuers_fingerprint()}</dt>
    <dd><code>{signer.fingerprint.toUpperCase().replace(/.{4}(?=.)/g, '$& ')}</code></dd>
  </div>
</dl>
<More label={m.anchors_issuers({ count: issuers.length })}>
  <ul>
    {#each issuers as issuer (issuer)}<li>{issuer}</li>{/each}
  </ul>
  {#if leftOut > 0}<p>{m.anchors_left_out({ count: leftOut })}</p>{/if}
</More>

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
  }
  dd,
  ul {
    margin: 0;
    overflow-wrap: anywhere;
  }
  code {
    display: block;
    max-width: 40ch;
    font-family: ui-monospace, monospace;
  }
</style>
