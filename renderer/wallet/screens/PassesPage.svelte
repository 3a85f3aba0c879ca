<script lang="ts">
  import { onMount } from 'svelte'
  import { Shelf } from './shelf.svelte.ts'
  import ShelfScreen from './ShelfScreen.svelte'

  const shelf = new Shelf()
  onMount(() => shelf.load())
</script>

<ShelfScreen {shelf} />
