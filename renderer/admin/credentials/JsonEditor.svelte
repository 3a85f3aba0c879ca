<script lang="ts">
  import { untrack } from 'svelte'
  import { isObject } from '../../../shared/base/json.ts'
  import { jsonFault } from '../../ui/errors.ts'
  import Labelled from '../../ui/Labelled.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { Draft } from './draft.svelte.ts'

  const { draft }: { draft: Draft } = $props()

  let text = $state(untrack(() => JSON.stringify(draft.document, undefined, 2)))
  let problem = $state('')

  function edit({ currentTarget: area }: { currentTarget: HTMLTextAreaElement }): void {
    try {
      const document: unknown = JSON.parse(area.value)
      if (isObject(document)) draft.document = document
      problem = isObject(document) ? '' : m.configurations_bad_json()
    } catch (error) {
      problem = `${m.configurations_bad_json()} (${jsonFault(error)})`
    }
    area.setCustomValidity(problem)
  }
</script>

<Labelled label={m.configurations_json()} hint={m.configurations_json_hint()}>
  {#snippet children(ties)}
    <textarea class="control" rows="26" spellcheck="false" bind:value={text} oninput={edit} {...ties}
    ></textarea>
  {/snippet}
</Labelled>
{#if problem}<Notice tone="warning">{problem}</Notice>{/if}

<style>
  textarea {
    padding-block: 0.6rem;
    font:
      0.85rem / 1.5 ui-monospace,
      monospace;
    white-space: pre;
    resize: vertical;
  }
</style>
