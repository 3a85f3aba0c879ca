<!-- Several lines that stand for one value: plain text, a list with an entry on each line, or JSON. -->
<script lang="ts">
  import { untrack } from 'svelte'
  import { m } from '../../../ui/paraglide/messages.js'
  import type { Draft } from '../draft.svelte.ts'
  import AtPath from './AtPath.svelte'

  interface Props {
    draft: Draft
    path: string
    label: string
    hint?: string
    holds: 'text' | 'lines' | 'json'
    rows?: number
  }

  const { draft, path, label, hint, holds, rows = 3 }: Props = $props()

  const show = (value: unknown): string =>
    holds === 'json' ? (JSON.stringify(value, undefined, 2) ?? '') : [value ?? []].flat().join('\n')

  function read(text: string): unknown {
    // A PEM block is one entry.
    if (holds === 'lines') return text.match(/-----BEGIN[^]*?-----END [^-]*-----|\S(?:.*\S)?/g) ?? []
    return holds === 'json' && text.trim() ? JSON.parse(text) : text.trim()
  }

  let text = $state(untrack(() => show(draft.get(path))))
  let written = untrack(() => draft.get(path))

  // Another row may move into this one's place.
  $effect(() => {
    const value = draft.get(path)
    if (value !== written) text = show((written = value))
  })

  function edit({ currentTarget: area }: { currentTarget: HTMLTextAreaElement }): void {
    try {
      draft.set(path, read(area.value))
      written = draft.get(path)
      area.setCustomValidity('')
    } catch {
      area.setCustomValidity(m.configurations_bad_json())
    }
  }
</script>

<AtPath {draft} {path} {label} {hint}>
  {#snippet control(ties)}
    <textarea class="control" spellcheck="false" {rows} bind:value={text} oninput={edit} {...ties}></textarea>
  {/snippet}
</AtPath>

<style>
  textarea {
    padding-block: 0.6rem;
    font:
      0.85rem / 1.5 ui-monospace,
      monospace;
    resize: vertical;
  }
</style>
