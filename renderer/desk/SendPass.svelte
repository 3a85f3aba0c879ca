<script lang="ts">
  import type { PassWithMedia } from '../../shared/passes/passes.ts'
  import AppleWalletOffer from './AppleWalletOffer.svelte'
  import MailPass from './MailPass.svelte'

  const { pass, isNew }: { pass: PassWithMedia; isNew: boolean } = $props()

  // A reissue changes the code, and ends what was sent or shown before.
  const code = $derived(pass.code)
</script>

{#key code}
  <MailPass {pass} {isNew} />
  <AppleWalletOffer {pass} />
{/key}
