<script lang="ts">
  import { onMount } from 'svelte'
  import Button from '../ui/Button.svelte'
  import Notice from '../ui/Notice.svelte'
  import { m } from '../ui/paraglide/messages.js'
  import { receiveScans } from '../ui/scanner/reads.ts'
  import { staff } from '../ui/session.svelte.ts'
  import { sounds } from '../ui/verdicts/sounds.svelte.ts'
  import { phone } from './engine/phone.svelte.ts'
  import Menu from './Menu.svelte'
  import Panel from './Panel.svelte'

  // A scanner beeps for any code, which staff could take for a yes.
  onMount(() => receiveScans(() => sounds.play('unanswered')))
</script>

<main>
  <Panel title={m.scanning_door()}>
    {#if !staff.can('door:scan')}
      <Notice tone="warning">{m.common_error_forbidden()}</Notice>
    {:else if phone.problem}
      <Notice tone="warning">{m[`door_problem_${phone.problem}`]()}</Notice>
    {:else}
      <p role="status">{m.common_loading()}</p>
    {/if}
    {#if phone.problem === 'other_tab'}
      <Button variant="primary" large onclick={() => location.reload()}>{m.door_use_this_tab()}</Button>
    {:else if phone.problem || !staff.can('door:scan')}
      <Menu />
    {/if}
  </Panel>
</main>

<style>
  main {
    position: relative;
  }
</style>
