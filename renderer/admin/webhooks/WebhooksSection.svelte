<script lang="ts">
  import { staff } from '../../ui/session.svelte.ts'
  import DeliveriesCard from './DeliveriesCard.svelte'
  import PrivateHostsCard from './PrivateHostsCard.svelte'
  import SecretCard from './SecretCard.svelte'
  import VerdictsCard from './VerdictsCard.svelte'
</script>

<VerdictsCard />
<SecretCard />
<DeliveriesCard />
{#if staff.can('tenants:manage')}<PrivateHostsCard />{/if}
