<script lang="ts">
  import QrCodeIcon from '@lucide/svelte/icons/qr-code'
  import Button from '../../ui/Button.svelte'
  import { m } from '../../ui/paraglide/messages.js'

  const { onclick }: { onclick: () => void } = $props()
</script>

<Button variant="primary" large {onclick}><QrCodeIcon size={22} />{m.wallet_show_code()}</Button>
