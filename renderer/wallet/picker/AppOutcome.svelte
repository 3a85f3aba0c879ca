<script lang="ts">
  import type { Asker } from '../../../shared/verifier/browser.ts'
  import type { Outcome } from '../protocol/request.ts'
  import LoginOutcome from '../screens/LoginOutcome.svelte'
  import OutcomeScreen from '../screens/OutcomeScreen.svelte'

  const { asker, outcome, again }: { asker: Asker; outcome: Outcome; again?: () => void } = $props()

  const { name, purpose } = $derived(asker)
  const another = $derived(outcome.admitted ? undefined : again)
</script>

{#if purpose?.action === 'login'}
  <LoginOutcome {outcome} site={purpose.origin?.replace('https://', '') ?? name} {another} />
{:else}
  <OutcomeScreen {outcome} door={name} leaving={purpose?.action === 'out'} {another} />
{/if}
