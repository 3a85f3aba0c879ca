<script lang="ts">
  import type { PassWithCarriers } from '../../shared/passes.ts'
  import AppleWalletOffer from './AppleWalletOffer.svelte'
  import MailPass from './MailPass.svelte'

  const { pass, isNew }: { pass: PassWithCarriers; isNew: boolean } = $props()

  // A reissue changes the code, and ends what was sent or shown before.
  const code = $derived(pass.code)
</script>

{#key code}
  <MailPass {pass} {isNew} />
  <AppleWalletOffer {pass} />
{/key}
