<script lang="ts">
  import AppleCards from './AppleCards.svelte'
  import GoogleCard from './GoogleCard.svelte'
</script>

<AppleCards />
<GoogleCard />
