<script lang="ts">
  import type { Layout } from '../../../shared/guest-lists/imports.ts'
  import Chips from '../../ui/Chips.svelte'
  import Notice from '../../ui/Notice.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import type { Draft } from './draft.svelte.ts'

  const { draft, layout }: { draft: Draft; layout: Layout } = $props()

  const others = $derived(
    layout.columns
      .map(({ header, example, label = '', use }, column) => ({
        value: column + 1,
        label,
        use,
        isBlank: !header && !example,
      }))
      .filter(({ use, isBlank }) => use && !isBlank),
  )
  const options = $derived(others.filter(({ use }) => use !== 'secret'))
  const secrets = $derived(others.filter(({ use }) => use === 'secret').map(({ label }) => label))
  let kept = $derived(options.filter(({ use }) => use === 'field').map(({ value }) => value))

  function keep(chosen: number[]): void {
    kept = chosen
    const omitted = options.map(({ value }) => value).filter((value) => !chosen.includes(value))
    void draft.preview({ omit: omitted.join() || 'none' })
  }
</script>

{#if options.length > 0}
  <Chips label={m.imports_keep()} hint={m.imports_keep_hint()} {options} bind:chosen={() => kept, keep} />
{/if}
{#if secrets.length > 0}<Notice>{m.imports_secrets({ columns: secrets.join(', ') })}</Notice>{/if}
