<script lang="ts">
  import Unplug from '@lucide/svelte/icons/unplug'
  import { m } from '../ui/paraglide/messages.js'
  import Standby from './Standby.svelte'
</script>

<Standby icon={Unplug} title={m.kiosk_out_of_service()} text={m.kiosk_out_of_service_do()} />
