<script lang="ts">
  import ChosenEvent from '../parts/ChosenEvent.svelte'
  import EventAnomalies from './EventAnomalies.svelte'
</script>

<ChosenEvent>
  {#snippet children({ id, timeZone })}<EventAnomalies eventId={id} {timeZone} />{/snippet}
</ChosenEvent>
