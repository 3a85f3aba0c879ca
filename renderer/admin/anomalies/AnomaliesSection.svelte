<script lang="ts">
  import ChosenEvent from '../dashboard/ChosenEvent.svelte'
  import EventAnomalies from './EventAnomalies.svelte'
</script>

<ChosenEvent>
  {#snippet children({ id, timeZone })}<EventAnomalies eventId={id} {timeZone} />{/snippet}
</ChosenEvent>
