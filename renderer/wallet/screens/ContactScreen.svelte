<script lang="ts">
  import Globe from '@lucide/svelte/icons/globe'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'
  import ActionLink from './ActionLink.svelte'
  import Screen from './Screen.svelte'

  const { title, confirm, agree }: { title: string; confirm: string; agree: () => void } = $props()
</script>

<Screen {title} lead={m.wallet_contact_lead()} icon={Globe}>
  {#snippet actions()}
    <Button variant="primary" large onclick={agree}>{confirm}</Button>
    <ActionLink href="/wallet" label={m.wallet_not_now()} />
  {/snippet}
</Screen>
