<script lang="ts">
  import { familyOf } from '../../../shared/credentials/formats.ts'
  import FieldRow from '../../ui/FieldRow.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import { listOf } from '../parts/query/claim-text.ts'
  import { formatOptions } from '../parts/query/format-options.ts'
  import type { Draft } from './draft.svelte.ts'
  import AtPath from './fields/AtPath.svelte'
  import TextAt from './fields/TextAt.svelte'

  const FORMAT = 'config.format'
  const VCT = 'config.vct'
  const DOCTYPE = 'config.doctype'
  const DEFINITION = 'config.credential_definition'
  const TYPES = `${DEFINITION}.type`
  const RARER = ['jwt_vc_json-ld', 'jwt_vc'].map((value) => ({ value, label: value }))

  const { draft }: { draft: Draft } = $props()

  const format = $derived(draft.text(FORMAT))
  const options = $derived([...formatOptions(format), ...RARER.filter(({ value }) => value !== format)])

  function choose(chosen: string): void {
    // The other formats' types are removed, or they would be published beside this one's.
    const family = familyOf(chosen)
    const own = family === 'sd-jwt' ? VCT : family === 'mdoc' ? DOCTYPE : DEFINITION
    for (const path of [VCT, DOCTYPE, DEFINITION]) if (path !== own) draft.set(path, undefined)
    draft.set(FORMAT, chosen)
  }

  function setTypes(text: string): void {
    const types = listOf(text)
    draft.set(TYPES, types.length > 0 ? types : undefined)
  }
</script>

<FieldRow>
  <AtPath {draft} path={FORMAT} label={m.definitions_format()} hint={m.definitions_format_hint()}>
    {#snippet control(ties)}
      <select class="control" bind:value={() => format, choose} {...ties}>
        {#each options as option (option.value)}<option value={option.value}>{option.label}</option>{/each}
      </select>
    {/snippet}
  </AtPath>
  {#if familyOf(format) === 'sd-jwt'}
    <TextAt {draft} path={VCT} label={m.configurations_vct()} hint={m.configurations_vct_hint()} />
  {:else if familyOf(format) === 'mdoc'}
    <TextAt {draft} path={DOCTYPE} label={m.definitions_doctype()} hint={m.definitions_doctype_hint()} />
  {:else}
    <AtPath {draft} path={TYPES} label={m.definitions_types()} hint={m.definitions_types_hint()}>
      {#snippet control(ties)}
        <input
          class="control"
          autocomplete="off"
          value={draft.list(TYPES).join(', ')}
          onchange={({ currentTarget }) => setTypes(currentTarget.value)}
          {...ties}
        />
      {/snippet}
    </AtPath>
  {/if}
</FieldRow>
