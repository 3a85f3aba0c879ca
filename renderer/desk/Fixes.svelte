<script lang="ts">
  import type { Verdict } from '../../shared/door/verdict.ts'
  import { Action } from '../ui/action.svelte.ts'
  import Button from '../ui/Button.svelte'
  import ButtonRow from '../ui/ButtonRow.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import type { Desk } from './desk.svelte.ts'
  import type { Fix } from './fixes.ts'

  const { desk, verdict, fixes }: { desk: Desk; verdict: Verdict; fixes: Fix[] } = $props()

  const action = new Action()

  async function apply(fix: Fix, denial: Verdict): Promise<void> {
    const { pass, direction, lockId } = denial
    if (fix === 'steps') await desk.finishSteps(denial)
    else if (fix === 'search' || !pass) {
      desk.listInFront = true
      desk.search.type(pass?.name ?? '')
      desk.search.focus()
    } else if (fix === 'open') desk.show(pass.id).verdict = denial
    else if (fix === 'override') desk.overriding = denial
    else {
      if (fix === 'undo') await desk.undoEarlierEntry(pass.id, denial)
      if (fix === 'reinstate') await desk.setStatus(pass.id, 'valid')
      await desk.checkIn({ passId: pass.id, direction }, lockId)
    }
  }
</script>

{#if fixes.length > 0}
  <ButtonRow>
    {#each fixes as fix (fix)}
      <Button onclick={() => action.run(() => apply(fix, verdict))}>
        {fix === 'steps' ? m.steps_finish() : m[`desk_fix_${fix}`]()}
      </Button>
    {/each}
  </ButtonRow>
{/if}
{#if action.error}<Notice tone="error">{action.error}</Notice>{/if}
