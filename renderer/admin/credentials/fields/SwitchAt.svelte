<script lang="ts">
  import Switch from '../../../ui/Switch.svelte'
  import type { Draft } from '../draft.svelte.ts'

  interface Props {
    draft: Draft
    path: string
    label: string
    hint?: string
    usual?: boolean
  }

  const { draft, path, label, hint, usual = false }: Props = $props()
</script>

<Switch {label} {hint} bind:checked={() => Boolean(draft.get(path) ?? usual), (on) => draft.set(path, on)} />
