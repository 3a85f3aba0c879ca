<script lang="ts">
  import { onMount } from 'svelte'
  import { navigation } from '../navigation.svelte.ts'
  import { Shelf } from './shelf.svelte.ts'
  import ShelfScreen from './ShelfScreen.svelte'

  const shelf = new Shelf(navigation.view.added)
  onMount(() => shelf.load())
</script>

<ShelfScreen {shelf} />
