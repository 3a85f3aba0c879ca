<script lang="ts">
  import type { ListContents } from '../../../../shared/credentials/trusted-lists.ts'
  import More from '../../../ui/More.svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import FactList from '../FactList.svelte'
  import { dayText } from '../wording.ts'

  const FORMATS = { etsi_xml: 'ETSI TS 119 612', etsi_json: 'ETSI TS 119 602', vical: 'VICAL (ISO 18013-5)' }

  const { contents }: { contents: ListContents } = $props()
  const { format, operator, signer, issuedAt, expiresAt, anchors, leftOut } = $derived(contents)
  const issuers = $derived([
    ...new Set(anchors.map(({ name, docTypes }) => (docTypes ? `${name} (${docTypes.join(', ')})` : name))),
  ])
</script>

<FactList
  fingerprint={signer.fingerprint}
  facts={[
    [m.anchors_operator(), `${operator} · ${FORMATS[format]}`],
    [m.anchors_issued(), dayText(issuedAt)],
    [m.anchors_next_update(), expiresAt ? dayText(expiresAt) : '–'],
    [m.anchors_signer(), signer.subject],
  ]}
/>
<More label={m.anchors_issuers({ count: issuers.length })}>
  <ul>
    {#each issuers as issuer (issuer)}<li>{issuer}</li>{/each}
  </ul>
  {#if leftOut > 0}<p>{m.anchors_left_out({ count: leftOut })}</p>{/if}
</More>

<style>
  ul {
    margin: 0;
    overflow-wrap: anywhere;
  }
</style>
