<script lang="ts">
  import Undo2 from '@lucide/svelte/icons/undo-2'
  import type { Verdict } from '../../shared/door/verdict.ts'
  import { Action } from '../ui/action.svelte.ts'
  import Button from '../ui/Button.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import type { Post } from './post.svelte.ts'

  const { post, verdict }: { post: Post; verdict: Verdict } = $props()
  const { id, pass } = $derived(verdict)
  const action = new Action()
</script>

{#if pass && post.mayUndo(verdict)}
  <Button onclick={() => action.run(() => post.undo(pass.id, id))}>
    <Undo2 size={20} aria-hidden="true" />{m.desk_undo()}
  </Button>
  {#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
{/if}
