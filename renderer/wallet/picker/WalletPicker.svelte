<script lang="ts">
  import { onMount, type Snippet, untrack } from 'svelte'
  import { navigation } from '../navigation.svelte.ts'
  import Loading from '../screens/Loading.svelte'
  import ProblemScreen from '../screens/ProblemScreen.svelte'
  import { Picker } from './picker.svelte.ts'
  import PickerScreen from './PickerScreen.svelte'

  const { query, browser }: { query: URLSearchParams; browser: Snippet<[URLSearchParams]> } = $props()

  const picker = new Picker(untrack(() => query))
  onMount(() => picker.start())
</script>

{#if navigation.view.choosingApp && picker.apps.length > 0}
  <PickerScreen {picker} />
{:else if picker.query}
  {@render browser(picker.query)}
{:else if picker.problem}
  <ProblemScreen problem={picker.problem} retry={() => picker.start()} />
{:else}
  <Loading />
{/if}
