<script lang="ts">
  import ChosenEvent from '../parts/ChosenEvent.svelte'
  import ErasureCards from './ErasureCards.svelte'
  import ExportCard from './ExportCard.svelte'
</script>

<ChosenEvent>
  {#snippet children(event)}
    <ExportCard {event} />
    <ErasureCards {event} />
  {/snippet}
</ChosenEvent>
