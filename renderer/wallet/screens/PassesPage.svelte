<script lang="ts">
  import { onMount } from 'svelte'
  import { collectApproved } from '../apply/collect.ts'
  import PendingApplications from '../apply/PendingApplications.svelte'
  import { navigation } from '../navigation.svelte.ts'
  import { Shelf } from './shelf.svelte.ts'
  import ShelfScreen from './ShelfScreen.svelte'

  const shelf = new Shelf(navigation.view.added)
  let collections = $state(0)
  onMount(async () => {
    await shelf.load()
    if (!(await collectApproved()).includes('collected')) return
    collections++
    await shelf.load()
  })
</script>

{#if !navigation.view.added && !navigation.view.showing}
  {#key collections}<PendingApplications />{/key}
{/if}
<ShelfScreen {shelf} />
