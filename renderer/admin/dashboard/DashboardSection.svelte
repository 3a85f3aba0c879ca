<script lang="ts">
  import ChosenEvent from '../parts/ChosenEvent.svelte'
  import EventDashboard from './EventDashboard.svelte'
</script>

<ChosenEvent>
  {#snippet children({ id })}<EventDashboard eventId={id} />{/snippet}
</ChosenEvent>
