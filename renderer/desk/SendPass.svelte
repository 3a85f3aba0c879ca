<script lang="ts">
  import type { PassWithMedia } from '../../shared/passes/passes.ts'
  import MailPass from './MailPass.svelte'
  import WalletOffer from './WalletOffer.svelte'

  const { pass, isNew }: { pass: PassWithMedia; isNew: boolean } = $props()

  // A reissue changes the code, and ends what was sent or shown before.
  const code = $derived(pass.code)
</script>

{#key code}
  <MailPass {pass} {isNew} />
  <WalletOffer {pass} wallet="apple" />
  <WalletOffer {pass} wallet="google" />
{/key}
